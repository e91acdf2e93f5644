package main

import (
	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/schema"
)

func init() { register(schemaCommand) }

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "schema",
		GroupID: referenceGroup,
		Short:   "Print the JSON Schema of graph files",
		Long: `Schema prints the JSON Schema (draft-07) of graph files. With it, an editor that runs
yaml-language-server completes and explains every node, input and mode. A graph finds it by a
first line such as this, which 'texgraph new' writes:

  # yaml-language-server: $schema=./texgraph.schema.json`,
		Example:           `  texgraph schema > texgraph.schema.json`,
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := cmd.OutOrStdout().Write(schema.JSON())
			return err
		},
	}
}
