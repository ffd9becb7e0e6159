/** Reads and writes the bits of IEEE doubles, so that a Float64Array crosses to the device and back unconverted. */
export const DOUBLES = /* wgsl */ `
alias Double = vec2u;
alias ComplexDouble = vec4u;

fn fromDouble(bits: Double) -> WideReal {
  let biased = i32((bits.y >> 20u) & 0x7ffu);
  let high = bitcast<f32>(0x3f800000u | ((bits.y & 0xfffffu) << 3u) | (bits.x >> 29u));
  // A subnormal has no leading 1.
  let x = sub(joined(high, i32(bits.x & 0x1fffffffu)), real(select(0.0, 1.0, biased == 0)));
  let e = select(max(biased, 1) - 1023, INFINITE, biased == 0x7ff);
  return WideReal(select(x, -x, bits.y >= 0x80000000u), select(e, ZERO, (bits.x | (bits.y << 1u)) == 0u));
}
fn wideFromDouble(bits: Double) -> Wide {
  let a = fromDouble(bits);
  return wide(a.x, real(0), a.e);
}
fn wideFromDoubles(bits: ComplexDouble) -> Wide {
  let a = fromDouble(bits.xy);
  let b = fromDouble(bits.zw);
  let e = max(a.e, b.e);
  return Wide(scale(a.x, twoTo(a.e - e)), scale(b.x, twoTo(b.e - e)), e);
}

fn toDouble(value: WideReal) -> Double {
  let negative = lead(value.x) < 0;
  var a = wide(select(value.x, -value.x, negative), real(0), value.e);
  // A subnormal has the fraction of itself plus 2⁻¹⁰²².
  let subnormal = a.e < -1022;
  if (subnormal) { a = wideAdd(a, Wide(real(1), real(0), -1022)); }
  if (a.e > 1023) { return Double(0u, 0x7ff00000u); }
  let fraction = bitcast<u32>(lead(a.re)) & 0x7fffffu;
  // Just below a power of two, the last bit is worth half as much.
  let rest = tail(a.re) >> select(1u, 0u, fraction == 0u && tail(a.re) < 0 && a.e > -1022);
  let low = (fraction << 29u) + bitcast<u32>(rest);
  let carry = u32(low < (fraction << 29u)) - u32(rest < 0);
  let high = ((u32(a.e + 1023) - u32(subnormal)) << 20u) + (fraction >> 3u) + carry;
  return Double(low, high | (u32(negative) << 31u));
}
`;
