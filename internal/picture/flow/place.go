package flow

import (
	"cmp"
	"slices"
	"sort"
)

// place gives an offset to each piece that is spilled, or to each that is not, and returns the bytes that they span.
// A piece takes over another's place only if its first task cannot start until the other's last has ended.
func (o *order) place(spilled bool) int64 {
	pieces := slices.DeleteFunc(slices.Clone(o.pieces), func(p *piece) bool { return p.spilled != spilled })
	dying := slices.SortedStableFunc(slices.Values(pieces), func(a, b *piece) int { return a.last - b.last })
	var s space
	for _, p := range pieces {
		for ; dying[0].last < o.tasks[p.first].floor; dying = dying[1:] {
			s.release(hole{dying[0].offset, dying[0].offset + dying[0].bytes})
		}
		p.offset = s.take(p.bytes)
	}
	return s.end
}

// spill moves as few pieces to the scratch file as leave the rest within some bytes. Those that are held longest go
// first, since a piece costs the same to write and read back however long it stays. What a WholeStage makes goes
// last, as that may write it in any order.
func (o *order) spill(bytes int64) {
	rank := func(p *piece) int {
		switch {
		case p.bytes > bytes:
			return len(o.tasks) + 1
		case p.plane.maker.whole != nil && p.bytes < bytes/4*3:
			return 0
		}
		return p.last - p.first
	}
	pieces := slices.SortedStableFunc(slices.Values(o.pieces), func(a, b *piece) int { return cmp.Compare(rank(b), rank(a)) })
	fits := func(count int) bool {
		for i, p := range pieces {
			p.spilled = i < count
		}
		return o.place(false) <= bytes
	}
	fits(sort.Search(len(pieces), fits))
}

// space hands out the lowest run of bytes that is long enough.
type space struct {
	holes []hole // in order, and none next to another
	end   int64
}

type hole struct{ start, end int64 }

func (s *space) take(bytes int64) (offset int64) {
	for i, h := range s.holes {
		if h.end-h.start < bytes && h.end < s.end {
			continue
		}
		if s.holes[i].start += bytes; s.holes[i].start >= h.end {
			s.holes = slices.Delete(s.holes, i, i+1)
		}
		s.end = max(s.end, h.start+bytes)
		return h.start
	}
	s.end += bytes
	return s.end - bytes
}

func (s *space) release(h hole) {
	first := sort.Search(len(s.holes), func(i int) bool { return s.holes[i].end >= h.start })
	end := first
	for ; end < len(s.holes) && s.holes[end].start <= h.end; end++ {
		h = hole{min(h.start, s.holes[end].start), max(h.end, s.holes[end].end)}
	}
	s.holes = slices.Replace(s.holes, first, end, h)
}
