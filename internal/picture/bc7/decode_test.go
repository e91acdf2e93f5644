package bc7

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// pillowDecodes turns a column of blocks into their texels.
const pillowDecodes = `
import sys
from PIL import Image
data = sys.stdin.buffer.read()
sys.stdout.buffer.write(Image.frombytes("RGBA", (4, len(data) // 4), data, "bcn", 7).tobytes())
`

// Any bits after a mode's number are a valid block.
func TestPillowDecodesEveryModeAndPartitionAlike(t *testing.T) {
	const python = "/usr/bin/python3" // the one that the system's packages are installed for
	if exec.Command(python, "-c", "import PIL").Run() != nil {
		needs.Missing(t, "Pillow (python3-pil)")
	}
	random := rand.New(rand.NewPCG(1, 1))
	var stored []byte
	for i := range len(modes) * 64 * 4 {
		var w bitWriter
		mode := i % len(modes)
		w.put(1<<mode, mode+1)
		w.put(i/len(modes)%64, 6)
		for w.used < 8*Bytes {
			w.put(random.IntN(2), 1)
		}
		stored = append(stored, make([]byte, Bytes)...)
		w.store(stored[i*Bytes:])
	}
	cmd := exec.Command(python, "-c", pillowDecodes)
	cmd.Stdin = bytes.NewReader(stored)
	texels, err := cmd.Output()
	if err != nil || len(texels) != 4*len(stored) {
		t.Fatalf("Pillow gave %d bytes: %v", len(texels), err)
	}
	for at := 0; at < len(stored); at += Bytes {
		for i, got := range Decode(stored[at:]) {
			if want := [4]uint8(texels[4*(at+i):]); got != want {
				t.Fatalf("texel %d of % x is %v, want %v", i, stored[at:at+Bytes], got, want)
			}
		}
	}
}

func TestABlockWithoutAModeIsTransparentBlack(t *testing.T) {
	if got := Decode([]byte("\x00fifteen more...")); got != (Block{}) {
		t.Errorf("it is %v", got)
	}
}
