package decode

// section returns n bytes of data, if they are all there.
func section(data []byte, at, n int) ([]byte, error) {
	if at < 0 || n < 0 || at > len(data) || n > len(data)-at {
		return nil, ErrCutShort
	}
	return data[at : at+n], nil
}

// A cursor reads fields in turn. From the first that passes the end, it is cut and reads nothing.
type cursor struct {
	data []byte
	at   int
	cut  bool
}

func (c *cursor) take(n int) []byte {
	field, err := section(c.data, c.at, n)
	if c.cut = c.cut || err != nil; c.cut {
		return nil
	}
	c.at += n
	return field
}

// number reads n bytes, with the high one first.
func (c *cursor) number(n int) (v int) {
	for _, b := range c.take(n) {
		v = v<<8 | int(b)
	}
	return v
}

// counted reads a length of n bytes, and returns a cursor over so many.
func (c *cursor) counted(n int) *cursor { return &cursor{data: c.take(c.number(n))} }

func (c *cursor) rest() []byte { return c.take(len(c.data) - c.at) }
