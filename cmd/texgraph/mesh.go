package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/limits"
)

// meshFlags holds --mesh and --mesh-scale.
type meshFlags struct {
	meshPath  string
	meshScale float32
}

func (f *meshFlags) addMeshFlags(cmd *cobra.Command, usage string) {
	cmd.Flags().Func("mesh", usage, func(text string) error {
		if f.meshPath = text; text == "" {
			return errors.New("the path is empty")
		}
		return nil
	})
	_ = cmd.MarkFlagFilename("mesh", "obj") // fails only for an unknown flag
	cmd.Flags().Func("mesh-scale", "make p the mesh's coordinates times a `FACTOR`, instead of fitting it to 0..1", func(text string) (err error) {
		const most = limits.MeshCoordinate
		if f.meshScale, err = parseNumber(text); err == nil && (f.meshScale < 1/most || f.meshScale > most) {
			return fmt.Errorf("%q is not from %g to %g", text, 1/most, most)
		}
		return err
	})
	completeFlag(cmd, "mesh-scale")
}
