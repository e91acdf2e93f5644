package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/memory"
)

// Without --memory, what must be whole may pass the default budget, so the collector keeps only to what there is.
func init() { memory.Confine(memory.Capacity() / 8 * 7) }

func memoryFlag(cmd *cobra.Command, f *flags) {
	const usage = "hold at most `SIZE` of memory, such as 512M or 16G, and put the rest in a scratch file (default half of the machine's)"
	cmd.Flags().Func("memory", usage, func(text string) error {
		bytes, ok := parseBytes(text)
		if !ok {
			return fmt.Errorf("%q is not a size of memory, such as 512M or 16G", text)
		}
		f.job.Render.Memory = bytes
		memory.Confine(bytes)
		return nil
	})
	completeFlag(cmd, "memory")
}
