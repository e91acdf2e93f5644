package build

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestWatchBuildsAfterEveryKindOfChange(t *testing.T) {
	s := newStudio(t, "texgraph.yaml", "library: 1\nexclude: parts\n", "parts/p.yaml", small("a: u"), "parts/q.yaml", small("a: u"), "i.png", greyPNG(2, 1),
		"part.yaml", using("type: ./parts/p.yaml"), "image.yaml", using("type: image, path: i.png"), "packed.yaml", small("ao: u"))
	s.Out, s.TargetFile = s.source("out"), filepath.Join(s.top, "t.yaml")
	s.put(s.TargetFile, "target: 1\nmaps: {m: ao}\n")

	reports, stopped := make(chan string), make(chan struct{})
	ctx, stop := context.WithCancel(t.Context())
	defer func() { stop(); <-stopped }()
	go func() {
		defer close(stopped)
		Watch(ctx, s.forced().Options, func(r *Result, err error) {
			text := strings.Join([]string{strings.Join(r.Built, " "), strings.Join(r.Removed, " "), strings.Join(r.Failed, " ")}, "|")
			if err != nil {
				text = "error"
			}
			select {
			case reports <- text:
			case <-ctx.Done():
			}
		})
	}()
	// A save by renaming, as editors do it, is never seen half done.
	save := func(file, text string) {
		s.put(filepath.Join(s.top, "saving"), text)
		s.must(os.Rename(filepath.Join(s.top, "saving"), file))
	}
	for _, step := range []struct{ file, text, want string }{
		{"", "", "image_a.png image_b.png packed_m.png part_a.png part_b.png||"},
		{"parts/p.yaml", small("a: v * v"), "part_a.png||"},
		{"i.png", greyPNG(2, 2), "image_a.png||"},
		{"packed.yaml", "", "||packed.yaml"},
		{"packed.yaml", small("ao: u"), "||"},
		{"packed.yaml", small("ao: u") + "description: \xea\xe8\xf0\n", "||"}, // only a warning is new
		{"../t.yaml", "target: 1\nmaps: {m: 1 - ao}\n", "packed_m.png||"},
		{"new.yaml", using("type: image, path: \u00e9.png"), "||new.yaml"},
		{"e\u0301.png", greyPNG(2, 3), "new_a.png new_b.png||"},
		{"parts/p.yaml", using("type: lib:q.yaml"), "||part.yaml"},
		{"parts/texgraph.yaml", "library: 1\n", "part_a.png||"},
		{"texgraph.yaml", "library: 1\nexlude: parts\n", "error"},
		{"texgraph.yaml", "library: 1\nexclude: [parts, new.yaml]\n", "|new_a.png new_b.png|"},
	} {
		if step.file != "" {
			save(s.source(step.file), step.text)
		}
		select {
		case got := <-reports:
			if got != step.want {
				t.Fatalf("after saving %q: built|removed|failed is %q, want %q", step.file, got, step.want)
			}
		case <-time.After(time.Minute):
			t.Fatalf("saving %q caused no build", step.file)
		}
	}
	s.holds(s.clean())
}
