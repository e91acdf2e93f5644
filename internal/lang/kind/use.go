package kind

// Use says what a finished program does with one number.
type Use uint8

// The uses. All but AsItIs and Negated also cover whatever is made from the number.
const (
	InColor      Use = 1 << iota // it reaches the color of an output
	InData                       // it reaches a data output, or an alpha
	InNormal                     // it reaches a normal output
	AsItIs                       // it is itself a channel of a data output, or a height whose slope is taken
	Offset                       // a constant is added
	Negated                      // its own sign is changed
	NegatedLater                 // the sign of something made from it is changed
)

// Has reports whether any of some uses is among these.
func (u Use) Has(some Use) bool { return u&some != 0 }
