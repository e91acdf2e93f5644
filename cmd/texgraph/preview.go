package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/tools/preview"
)

func init() { register(previewCommand) }

func previewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "preview PATH",
		GroupID: graphGroup,
		Short:   "Serve a live page for a graph, or a gallery for a folder",
		Long: `Preview prints the address of a page, and serves it until Ctrl-C. The page shows the material
lit, each map, the diagram and the params, and follows every save of the graph, its subgraphs
and its images.

Graphs may read nothing outside --root, which defaults to the enclosing git repository, or else
to the folder.`,
		Example: `  texgraph preview wood.yaml
  texgraph preview wood.yaml --preset walnut --size 2048
  texgraph preview materials --listen 8080`,
		Args:              arguments("PATH"),
		ValidArgsFunction: completeGraphFile,
	}
	var address preview.Address
	cmd.Flags().Func("listen", "listen on `ADDR`, a PORT or HOST:PORT (default 127.0.0.1:"+preview.UsualPort+", or a free port)", func(text string) (err error) {
		address, err = preview.ParseAddress(text)
		return err
	})
	completeFlag(cmd, "listen")
	f := addFlags(cmd, sizeFlag, paramFlags, engineFlags, rootFlag)
	seed := &typedValue{Value: cmd.Flag("seed").Value}
	cmd.Flag("seed").Value = seed
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		server, err := preview.New(args[0], preview.Options{Root: f.root, Host: address.Host, Start: f.job, SeedText: seed.text})
		if err != nil {
			return err
		}
		if err := checkPreviewNames(f, args[0]); err != nil {
			return err
		}
		listener, err := address.Listen()
		if err != nil {
			return err
		}
		if listener.Public {
			printProblems(cmd, diag.List{diag.Warnf(diag.Pos{}, "whoever can reach this port can read these graphs and change their defaults")})
		}
		fmt.Fprintln(cmd.OutOrStdout(), listener.URL)
		if isTerminal(cmd.ErrOrStderr()) {
			notef(cmd, "open that address in a browser; Ctrl-C stops the preview")
		}
		return server.Serve(cmd.Context(), listener)
	}
	return cmd
}

// typedValue keeps the text that a flag was given.
type typedValue struct {
	pflag.Value
	text string
}

func (v *typedValue) Set(text string) error {
	v.text = text
	return v.Value.Set(text)
}

// checkPreviewNames refuses a preset or param that the graph lacks. Faults in the graph itself are
// left for the page to show.
func checkPreviewNames(f *flags, path string) error {
	if f.job.Compile.Preset == "" && f.job.Compile.Set == nil {
		return nil
	}
	if files.IsFolder(path) {
		return diag.Misusef("--preset and --set are for one graph, not for a folder")
	}
	return f.misuse(path)
}
