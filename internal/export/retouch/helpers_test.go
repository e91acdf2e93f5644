package retouch_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const v1, v2 = "texgraph: 1\n", "texgraph: 2\n"

// jobOf returns the job that writes a graph. A format that can hold mips gets them.
func jobOf(t *testing.T, graph string, format encode.Format, targetName string) job.Job {
	t.Helper()
	doc, err := rendertest.Load(graph)
	if err != nil {
		t.Fatal(err)
	}
	to := &outfile.Destination{Options: encode.Options{Format: format, Mips: format.HoldsMips()}}
	if targetName != "" {
		if to.Target, err = target.Load(targetName, nil); err != nil {
			t.Fatal(err)
		}
	}
	return job.Job{Graph: doc, To: to}
}

// write returns a job's pictures by their outputs' names, and its material files by their extensions.
func write(t *testing.T, j job.Job) map[string][]byte {
	t.Helper()
	j.To.Path = t.TempDir()
	r, err := j.Start()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if err := r.Write(t.Context()); err != nil {
		t.Fatal(err)
	}
	written := map[string][]byte{}
	for _, c := range r.Claims() {
		if c.Output == "material" {
			c.Output = c.Path[strings.LastIndexByte(c.Path, '.'):]
		}
		if written[c.Output], err = os.ReadFile(c.Path); err != nil {
			t.Fatal(err)
		}
	}
	return written
}

// readPNG returns a file's texels, row by row, and its width.
func readPNG(t *testing.T, data []byte) (texels []color.NRGBA, width int) {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	size := m.Bounds().Max
	for i := range size.X * size.Y {
		at := image.Pt(i%size.X, i/size.X)
		texels = append(texels, color.NRGBAModel.Convert(m.At(at.X, at.Y)).(color.NRGBA))
	}
	return texels, size.X
}

// readDDS returns the texels of each level of an 8-bit file. Of BC1 it reads only alpha.
func readDDS(data []byte) (levels [][]color.NRGBA) {
	word := func(at int) int { return int(binary.LittleEndian.Uint32(data[at:])) }
	rest, w, h, d := data[128:], word(16), word(12), max(word(24), 1)
	for range word(28) {
		level, size := make([]color.NRGBA, w*h*d), w*h*d*word(88)/8
		for i := range level {
			switch word(88) {
			case 8:
				level[i] = color.NRGBA{rest[i], rest[i], rest[i], 255}
			case 32:
				level[i] = color.NRGBA{rest[4*i+2], rest[4*i+1], rest[4*i], rest[4*i+3]}
			default:
				x, y := i%w, i/w
				block := binary.LittleEndian.Uint64(rest[8*(y/4*((w+3)/4)+x/4):])
				if size = (w + 3) / 4 * ((h + 3) / 4) * 8; uint16(block) > uint16(block>>16) || block>>(32+2*(y%4*4+x%4))&3 != 3 {
					level[i].A = 255
				}
			}
		}
		levels, rest, w, h, d = append(levels, level), rest[size:], max(w/2, 1), max(h/2, 1), max(d/2, 1)
	}
	return levels
}

func red(c color.NRGBA) uint8   { return c.R }
func green(c color.NRGBA) uint8 { return c.G }
func alpha(c color.NRGBA) uint8 { return c.A }

// share returns how much of a level passes a test of one channel.
func share(level []color.NRGBA, channel func(color.NRGBA) uint8, cutoff float64) float64 {
	shown := 0
	for _, c := range level {
		if float64(channel(c))/255 >= cutoff {
			shown++
		}
	}
	return float64(shown) / float64(len(level))
}
