package outfile_test

import (
	"os"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/picture/encode"
)

func TestAPathIsAFileAFolderOrAMistake(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("there.psd", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		path  string
		asked encode.Format
		want  string
	}{
		{"land.r16", "", "a file in r16"},
		{"LAND.R16", "", "a file in r16"},
		{"land.raw", encode.R16, "a file in r16"},
		{"mask.dds", encode.DDSRGBA, "a file in dds-rgba"},
		{"land.raw", "", "give the format r16"},
		{"land.r16", encode.PNG, "no name for a file in the format png"},
		{"x.webp", "", "the formats are png"},
		{"x.PSD", encode.PNG, "the formats are png"},
		{"land.r32", "", "the formats are png"},
		{"out/x.qoi", "", "end it with /"},
		{"x.webp/", "", "a folder"},
		{"there.psd", "", "a folder"},
		{"wood.v2", "", "a folder"},
		{"build.2048", encode.R16, "a folder"},
		{"com.studio.textures", "", "a folder"},
	} {
		to, err := outfile.NewDestination(c.path, encode.Options{Format: c.asked}, 0)
		got := "a folder"
		if err != nil {
			got = "error: " + err.Error()
		} else if to.Single {
			got = "a file in " + string(to.Options.Format)
		}
		if got != c.want && (err == nil || strings.HasPrefix(c.want, "a f") || !strings.Contains(got, c.want)) {
			t.Errorf("%s as %q is %s, want %s", c.path, c.asked, got, c.want)
		}
	}
}
