package encode

import "io"

// pageRun is the size of a write. A system takes it a third faster than writes of odd sizes, since its
// cache can then hold the file in large pages.
const pageRun = 256 << 10

// pageWriter cuts a stream into writes that start and end at multiples of pageRun.
type pageWriter struct {
	w       io.Writer
	pending []byte
}

func (p *pageWriter) write(data []byte) error {
	for len(p.pending)+len(data) >= pageRun {
		n := pageRun - len(p.pending)
		run := data[:n]
		if len(p.pending) > 0 {
			p.pending = append(p.pending, run...)
			run, p.pending = p.pending, p.pending[:0]
		}
		if _, err := p.w.Write(run); err != nil {
			return err
		}
		data = data[n:]
	}
	p.pending = append(p.pending, data...)
	return nil
}

// flush writes the rest.
func (p *pageWriter) flush() error {
	_, err := p.w.Write(p.pending)
	return err
}
