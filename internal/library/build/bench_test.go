package build

import (
	"fmt"
	"strings"
	"testing"
)

// largeLibrary returns a built library of n small graphs with three outputs each. Every graph uses
// one of a hundred parts, and is padded to 5 KB, the length of a real material.
func largeLibrary(b *testing.B, n int) *studio {
	s := newStudio(b, "texgraph.yaml", "library: 1\nexclude: parts\n")
	padding := strings.Repeat(fmt.Sprintf("# %61s\n", "a comment"), 80)
	for i := range 100 {
		s.write(fmt.Sprintf("parts/p%d.yaml", i), using("type: noise, seed: %d", i)+padding)
	}
	for i := range n {
		s.write(fmt.Sprintf("set%d/g%d.yaml", i/50, i), padding+small("base_color: rgb(it, u, v)", "roughness: it", fmt.Sprintf("height: u / %d", i+1))+
			fmt.Sprintf("nodes: {it: {type: ../parts/p%d.yaml}}\n", i%100))
	}
	s.build()
	s.build()
	return s
}

func BenchmarkLibrary(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n, "-graphs"), func(b *testing.B) {
			s := largeLibrary(b, n)
			b.Run("nothing-to-do", func(b *testing.B) {
				for s.TB = b; b.Loop(); {
					if result := s.builds(); len(result.Skipped) != 3*n {
						b.Fatalf("%d files are up to date", len(result.Skipped))
					}
				}
			})
			edits := 0
			b.Run("part-edited", func(b *testing.B) {
				for s.TB = b; b.Loop(); {
					edits++
					s.write("parts/p0.yaml", using("type: noise, seed: %d", -edits))
					if result := s.build(); len(result.Built) != 2*n/100 {
						b.Fatalf("%d files were built, and the part reaches %d", len(result.Built), 2*n/100)
					}
				}
			})
		})
	}
}
