package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// completeGraphFile is the ValidArgsFunction of a command that takes graph files.
func completeGraphFile(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"yaml", "yml", "json"}, cobra.ShellCompDirectiveFilterFileExt
}

// completeFlag makes the shell offer these words for a flag's value, and no file names.
func completeFlag(cmd *cobra.Command, flag string, words ...string) {
	// Registering fails only for a flag that is unknown or already has completions.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// completeFromGraph completes a flag's value from the graph that is the first argument.
func completeFromGraph(cmd *cobra.Command, flag string, choices func(g *graphfile.Graph, typed string) []string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return graphChoices(args, typed, choices)
	})
}

func graphChoices(args []string, typed string, choices func(*graphfile.Graph, string) []string) ([]string, cobra.ShellCompDirective) {
	directive := cobra.ShellCompDirectiveNoFileComp
	if len(args) == 0 {
		return nil, directive
	}
	data, _ := files.Disk{}.ReadFile(args[0], limits.GraphBytes)
	g, _ := graphfile.Parse(args[0], data) // a graph with mistakes still has names
	if g == nil {
		return nil, directive
	}
	if g.Material != nil {
		g.Outputs = job.Loader(files.Disk{}).Open(args[0], data).Outputs()
	}
	var words []string
	for _, choice := range choices(g, typed) {
		// A graph's text must not add lines to the shell's list, or reach the terminal as controls.
		word, about, _ := strings.Cut(choice, "\t")
		if strings.HasSuffix(word, "=") {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		if !strings.ContainsFunc(word, isControl) {
			words = append(words, cobra.CompletionWithDesc(word, strings.Join(strings.FieldsFunc(about, isControl), " ")))
		}
	}
	return words, directive
}

func paramChoices(g *graphfile.Graph, typed string) (words []string) {
	name, _, named := strings.Cut(typed, "=")
	for _, p := range g.Params {
		if !named {
			words = append(words, cobra.CompletionWithDesc(p.Name+"=", p.Doc))
		} else if p.Name == name {
			if p.Type == value.Bool.String() && p.Choices == nil {
				p.Choices = []string{"true", "false"}
			}
			for _, choice := range p.Choices {
				words = append(words, name+"="+choice)
			}
		}
	}
	return words
}

func presetChoices(g *graphfile.Graph, _ string) (words []string) {
	for _, p := range g.Presets {
		words = append(words, p.Name)
	}
	return words
}

func outputChoices(g *graphfile.Graph, typed string) (words []string) {
	earlier := typed[:strings.LastIndex(typed, ",")+1]
	for _, out := range g.Outputs {
		words = append(words, earlier+out.Name)
	}
	return words
}
