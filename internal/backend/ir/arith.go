package ir

// Add returns x + y.
func (b *Builder) Add(x, y Ref) Ref { return b.Make(Add, 0, x, y, 0) }

// Sub returns x - y.
func (b *Builder) Sub(x, y Ref) Ref { return b.Make(Sub, 0, x, y, 0) }

// Mul returns x * y.
func (b *Builder) Mul(x, y Ref) Ref { return b.Make(Mul, 0, x, y, 0) }

// Div returns x / y.
func (b *Builder) Div(x, y Ref) Ref { return b.Make(Div, 0, x, y, 0) }

// Min returns the smaller, or y if either is NaN.
func (b *Builder) Min(x, y Ref) Ref { return b.Make(Min, 0, x, y, 0) }

// Max returns the larger, or y if either is NaN.
func (b *Builder) Max(x, y Ref) Ref { return b.Make(Max, 0, x, y, 0) }

// Sqrt returns the square root.
func (b *Builder) Sqrt(x Ref) Ref { return b.Make(Sqrt, 0, x, 0, 0) }

// Floor rounds down.
func (b *Builder) Floor(x Ref) Ref { return b.Make(Floor, 0, x, 0, 0) }

// Neg returns -x.
func (b *Builder) Neg(x Ref) Ref { return b.Xor(x, b.Int(SignBit)) }

// Abs returns |x|.
func (b *Builder) Abs(x Ref) Ref { return b.And(x, b.Int(SignBit-1)) }

// Plus returns x + c.
func (b *Builder) Plus(x Ref, c float32) Ref { return b.Add(x, b.Float(c)) }

// Times returns x * c.
func (b *Builder) Times(x Ref, c float32) Ref { return b.Mul(x, b.Float(c)) }

// Fract returns x - floor(x).
func (b *Builder) Fract(x Ref) Ref { return b.Sub(x, b.Floor(x)) }

// Clamp holds x within lo..hi. A NaN stays NaN, so that it is reported and not hidden.
func (b *Builder) Clamp(x, lo, hi Ref) Ref { return b.Min(hi, b.Max(lo, x)) }

// Saturate holds x within 0..1.
func (b *Builder) Saturate(x Ref) Ref { return b.Clamp(x, Zero, One) }

// Lerp returns x + t(y - x), which is cheap, and exact at t = 0 and where x equals y.
func (b *Builder) Lerp(x, y, t Ref) Ref {
	if x == y {
		return x
	}
	return b.Add(x, b.Mul(t, b.Sub(y, x)))
}

// Mix returns x(1 - t) + yt, which is exact at both ends.
func (b *Builder) Mix(x, y, t Ref) Ref {
	if x == y {
		return x
	}
	return b.Add(b.Mul(x, b.Sub(One, t)), b.Mul(y, t))
}

// Less returns the mask x < y.
func (b *Builder) Less(x, y Ref) Ref { return b.Make(Less, 0, x, y, 0) }

// LessEqual returns the mask x <= y.
func (b *Builder) LessEqual(x, y Ref) Ref { return b.Make(LessEqual, 0, x, y, 0) }

// Equal returns the mask x == y, for floats.
func (b *Builder) Equal(x, y Ref) Ref { return b.Make(Equal, 0, x, y, 0) }

// Not inverts a mask.
func (b *Builder) Not(mask Ref) Ref { return b.Xor(mask, True) }

// Select returns x where mask is true, and y elsewhere.
func (b *Builder) Select(mask, x, y Ref) Ref { return b.Make(Select, 0, mask, x, y) }

// IAdd adds integers, wrapping.
func (b *Builder) IAdd(x, y Ref) Ref { return b.Make(IAdd, 0, x, y, 0) }

// ISub subtracts integers, wrapping.
func (b *Builder) ISub(x, y Ref) Ref { return b.Make(ISub, 0, x, y, 0) }

// IMul multiplies integers, wrapping.
func (b *Builder) IMul(x, y Ref) Ref { return b.Make(IMul, 0, x, y, 0) }

// MinU returns the smaller unsigned integer. It orders floats that are not negative too, with NaN last.
func (b *Builder) MinU(x, y Ref) Ref { return b.Make(MinU, 0, x, y, 0) }

// MaxU returns the larger unsigned integer.
func (b *Builder) MaxU(x, y Ref) Ref { return b.Make(MaxU, 0, x, y, 0) }

// And returns the bits in both.
func (b *Builder) And(x, y Ref) Ref { return b.Make(And, 0, x, y, 0) }

// Or returns the bits in either.
func (b *Builder) Or(x, y Ref) Ref { return b.Make(Or, 0, x, y, 0) }

// Xor returns the bits in exactly one.
func (b *Builder) Xor(x, y Ref) Ref { return b.Make(Xor, 0, x, y, 0) }

// ShiftLeft shifts by 1 to 31 bits.
func (b *Builder) ShiftLeft(x Ref, bits uint32) Ref { return b.Make(ShiftLeft, bits, x, 0, 0) }

// ShiftRight shifts by 1 to 31 bits, filling with zeros.
func (b *Builder) ShiftRight(x Ref, bits uint32) Ref { return b.Make(ShiftRight, bits, x, 0, 0) }

// ToInt truncates a float.
func (b *Builder) ToInt(x Ref) Ref { return b.Make(ToInt, 0, x, 0, 0) }

// ToFloat converts a signed integer.
func (b *Builder) ToFloat(x Ref) Ref { return b.Make(ToFloat, 0, x, 0, 0) }

// Bits returns a float's bits for hashing, with one pattern for both zeros and one for all NaNs.
func (b *Builder) Bits(x Ref) Ref {
	signless := b.Select(b.Equal(x, Zero), Zero, x)
	return b.Select(b.Equal(x, x), signless, b.Int(nanBits))
}
