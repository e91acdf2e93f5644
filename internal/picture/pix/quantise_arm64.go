package pix

func (s *span) quantiseWide(dst []byte) (most uint32, done int) { return s.quantiseInLanes(dst) }
