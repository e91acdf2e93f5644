package compat

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

// The lock has every picture that the settings and the target make, so it vouches for all three.
func TestVersion1SettingsTargetAndLockGiveTheSamePictures(t *testing.T) {
	s := newStudio(t)
	s.run(0, "check library --strict")
	s.run(0, "lock library --check")
	write(t, s.path("library/studio.yaml"), strings.Replace(read(t, s.path("library/studio.yaml")), "wetness: 0", "wetness: 1", 1))
	s.run(1, "lock library --check")
}

func TestVersion1ManifestsStillOwnTheirFiles(t *testing.T) {
	s := newStudio(t)
	must(t, os.Remove(s.path("library/sign.yaml")))
	var result struct {
		Built, Skipped, Removed []string
		Why                     map[string]string
	}
	must(t, json.Unmarshal([]byte(s.run(0, "build library -o built --json")), &result))
	if want := []string{"sign.material.json", "sign_albedo.jpg", "sign_albedo.ktx2"}; !slices.Equal(result.Removed, want) {
		t.Errorf("removed %q, want %q", result.Removed, want)
	}
	for name, why := range result.Why {
		if !strings.HasSuffix(why, " changed") { // a later release may have other keys, but must know every file
			t.Errorf("%s was made again because %s", name, why)
		}
	}
	if kept := len(result.Built) + len(result.Skipped); kept != 20 {
		t.Errorf("the build has %d files, want 20", kept)
	}
	if got, want := read(t, s.path("built/tiles.material.json")), read(t, frozen, "built", "tiles.material.json"); got != want {
		t.Errorf("the target's template gives\n%swant\n%s", got, want)
	}
}
