package bc7

// Cut is an alpha test: a texel shows where one channel is at least Level. The zero Cut is none.
type Cut struct {
	Channel int
	Level   uint8
}

// A guard is what a block's mask must keep: its 0 and 255, and each texel's side of the cut. The mask is
// the channel that is cut, else alpha, else the grey of an opaque grey block.
type guard struct {
	Cut
	channels channelSet // those whose ends are bound: the mask, any copies of it, and alpha
}

// channelSet has a bit for each channel, red lowest.
type channelSet uint8

const (
	colorChannels channelSet = 7
	allChannels   channelSet = 15
)

func (s channelSet) has(channel int) bool { return s>>(channel&3)&1 != 0 }

func guardOf(cut Cut, grey, opaque bool) guard {
	if cut.Level == 0 || cut.Channel == alpha && opaque {
		if cut = (Cut{Channel: alpha}); grey && opaque {
			cut.Channel = 0
		}
	}
	if grey && cut.Channel != alpha {
		return guard{cut, allChannels}
	}
	return guard{cut, 1<<cut.Channel | 1<<alpha}
}

// span is a range of values, with both its ends.
type span struct{ low, high int32 }

func (s span) has(v int32) bool { return s.low <= v && v <= s.high }

// allowed returns what a value of a guarded channel may become.
func (g guard) allowed(channel int, v int32) span {
	switch level := int32(g.Level); {
	case v == 0 || v == 255:
		return span{v, v}
	case channel == alpha && g.Channel != alpha:
		return span{0, 255}
	case v < level:
		return span{0, level - 1}
	default:
		return span{level, 255}
	}
}
