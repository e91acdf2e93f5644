package kind

// Use says what a finished program does with one number.
type Use uint16

// The uses. All but AsItIs, Sloped and Negated also cover whatever is made from the number.
const (
	InColor      Use = 1 << iota // it reaches the color of an output
	AsColor                      // it does so without being compared, rounded or clamped, as a mask would be
	InData                       // it reaches a data output, or an alpha
	InNormal                     // it reaches a normal output
	AsItIs                       // it is itself a channel of a data output
	Sloped                       // its own slope is taken, as for a bump
	Encoded                      // it is raised to about 1 / 2.2, which undoes the decoding of sRGB
	Offset                       // a constant is added
	Negated                      // its own sign is changed
	NegatedLater                 // the sign of something made from it is changed
)

// Has reports whether any of some uses is among these.
func (u Use) Has(some Use) bool { return u&some != 0 }
