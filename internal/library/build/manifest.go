package build

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/job"
)

// manifestVersion is the newest format of manifest that this program reads.
const manifestVersion = 1

// revision rises whenever the same pixels and options come to give other bytes in a file.
var revision = 2

var (
	errDamaged = errors.New("its manifest is damaged")
	errNewer   = errors.New("its manifest is of a newer format than this program reads")
)

// manifest is what a build has made of one graph. Each graph has its own, so that shards share no
// file and the folders of separate shards can be copied together. Nothing in it is taken on trust:
// a file counts as made, and may be removed, only while it has the hash that is noted here.
type manifest struct {
	Version  int       `json:"manifest"`
	Library  string    `json:"library"` // its folder, relative to the build's
	Graph    string    `json:"graph"`
	Settings string    `json:"settings"` // identifies what the settings and flags said of it
	Seal     string    `json:"seal"`     // while this is right, the graph need not be planned again
	Sources  []content `json:"sources"`  // relative to the library; the graph is the first
	Files    []product `json:"files"`
	// Replaced has the files that are about to be replaced or removed. They are still the build's
	// own if it is killed before that.
	Replaced []content `json:"replaced,omitempty"`
	Warnings warnings  `json:"warnings"`
}

// content is what a file held when it was last read.
type content struct {
	Path   string `json:"path"`
	Hash   string `json:"sha256"`
	Status string `json:"stamp,omitempty"` // while the file has this status, it has that hash
}

// product is a file that a graph makes.
type product struct {
	content
	Output  string `json:"output"`
	Key     string `json:"key"`     // identifies all that decides its bytes
	Variant int    `json:"variant"` // the files of one are rendered together

	why    string // it must be made, and for this reason
	cached bool   // it was made from the cache, without rendering
	pos    diag.Pos
}

func hashOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func keyOf(parts ...any) string { return hashOf(fmt.Appendln(nil, parts...))[:32] }

// manifestName is safe on every file system, whatever the graph is called.
func manifestName(graph string) string { return hashOf([]byte(graph))[:32] + ".json" }

// parseManifest takes one that names a file that no build could write as damaged.
func parseManifest(data []byte) (*manifest, error) {
	m := new(manifest)
	switch err := json.Unmarshal(data, m); {
	case m.Version > manifestVersion:
		return nil, errNewer
	case err != nil || m.Version != manifestVersion:
		return nil, errDamaged
	}
	for _, f := range m.owned() {
		hidden := strings.HasPrefix(f.Path, ".") || strings.Contains(filepath.ToSlash(f.Path), "/.")
		if hidden || path.Clean(f.Path) != f.Path || !filepath.IsLocal(filepath.FromSlash(f.Path)) {
			return nil, errDamaged
		}
	}
	return m, nil
}

// seal identifies a plan together with all that decided it, so that neither a change nor a slip in
// the manifest goes unseen.
func (m *manifest) seal(planner string) string {
	parts := []any{planner, m.Settings}
	for _, source := range m.Sources {
		parts = append(parts, source.Path, source.Hash)
	}
	for _, f := range m.Files {
		parts = append(parts, f.Path, f.Output, f.Key, f.Variant)
	}
	return keyOf(parts...)
}

func (m *manifest) bytes() []byte {
	data, _ := json.Marshal(m) // it holds nothing that JSON cannot
	return append(data, '\n')
}

// equal reports whether two manifests of one graph would be saved alike.
func (m *manifest) equal(other *manifest) bool {
	return m.Library == other.Library && m.Settings == other.Settings && m.Seal == other.Seal &&
		m.Warnings.Checks == other.Warnings.Checks && m.Warnings.Spelling == other.Warnings.Spelling &&
		slices.Equal(m.Sources, other.Sources) && slices.Equal(m.owned(), other.owned())
}

// owned lists every file that the manifest answers for. The manifest may be nil.
func (m *manifest) owned() []content {
	if m == nil {
		return nil
	}
	all := slices.Clone(m.Replaced)
	for _, f := range m.Files {
		all = append(all, f.content)
	}
	return all
}

// executable tells this program from others. Another may lower a graph differently, so it must
// plan afresh; whether it must also render is for the keys to say.
var executable = sync.OnceValue(func() string {
	if file, err := os.Executable(); err == nil {
		if info, err := os.Stat(file); err == nil {
			return keyOf(info.Size(), info.ModTime().UnixNano())
		}
	}
	return ""
})

// products lists a plan's files, in the order of its Claims.
func products(plan job.Plan, variant int) []product {
	claims := plan.Claims()
	list, keys := make([]product, len(claims)), map[string]string{}
	for i, c := range claims {
		var key string
		if i < len(plan.Files) {
			o := plan.Files[i].Options
			key = keyOf(revision, plan.Fingerprint(i), o.Format, o.Mips, o.Quality)
			keys[filepath.Base(c.Path)] = key
		} else {
			m := plan.Materials[i-len(plan.Files)]
			key = keyOf(revision, m.Recipe)
			for _, file := range m.Embeds {
				key = keyOf(key, keys[file])
			}
			if m.Measures != "" {
				key = keyOf(key, keys[m.Measures])
			}
		}
		list[i] = product{content: content{Path: filepath.ToSlash(c.Path)}, Output: c.Output, Key: key, Variant: variant, pos: c.Pos}
	}
	return list
}
