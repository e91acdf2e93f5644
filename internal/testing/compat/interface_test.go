package compat

import (
	"bufio"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// offer is a set of lines, each one thing that a script can depend on.
type offer map[string]bool

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+) {2,}[A-Z]`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  `)
)

// addCommand adds a command, its flags and the commands within it, as its help lists them.
func (o offer) addCommand(s studio, command string) {
	help := s.run(0, strings.TrimPrefix(command, "texgraph")+" --help")
	o["command "+command] = true
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		value := ""
		if flag[3] != "" {
			value = " VALUE"
		}
		for _, name := range flag[1:3] {
			if name != "" {
				o["flag "+command+" "+name+value] = true
			}
		}
	}
	for _, inner := range commandLine.FindAllStringSubmatch(help, -1) {
		o.addCommand(s, command+" "+inner[1])
	}
}

// addKeys adds the path and type of every part of a JSON value.
func (o offer) addKeys(path string, value any) {
	kind := "null"
	switch v := value.(type) {
	case string:
		kind = "string"
	case float64:
		kind = "number"
	case bool:
		kind = "bool"
	case []any:
		kind = "array"
		for _, item := range v {
			o.addKeys(path+"[]", item)
		}
	case map[string]any:
		kind = "object"
		for key, item := range v {
			if strings.HasSuffix(path, ".why") { // its keys are the names of files
				key = "*"
			}
			o.addKeys(path+"."+key, item)
		}
	}
	o["json "+path+" "+kind] = true
}

func (o offer) addJSON(t *testing.T, source, text string) {
	var value any
	must(t, json.Unmarshal([]byte(text), &value))
	o.addKeys(source+" $", value)
}

// addResults runs every command that prints JSON, in ways that fill all its lists.
func (o offer) addResults(s studio) {
	add := func(status int, line string) {
		o.addJSON(s.T, strings.Fields(line)[0], s.run(status, line+" --json"))
	}
	add(0, "render library/tiles.yaml --size 8 --target godot -o out")
	add(0, "sample library/tiles.yaml normal --at 0,0 --size 8")
	add(0, "bench library/sign.yaml --size 8 --runs 1")
	add(0, "nodes")
	add(0, "new fresh.yaml")
	add(0, "new --list")

	must(s.T, os.CopyFS(s.path("before"), os.DirFS(s.path("library"))))
	must(s.T, os.Rename(s.path("library/stone/slab.yaml"), s.path("library/stone/moved.yaml")))
	write(s.T, s.path("library/sign.yaml"), "texgraph: 1\noutputs: {base_color: u, extra: v}\n")
	write(s.T, s.path("library/tiles.yaml"), strings.Replace(read(s.T, s.path("library/tiles.yaml")), "red:", "ruby:", 1)+"description: Edited.\n")
	write(s.T, s.path("before/gone.yaml"), "texgraph: 1\noutputs: {lost: u * u}\n")
	add(1, "lock library --check")
	add(0, "build library -o built")
	write(s.T, s.path("library/broken.yaml"), "texgraph: 1\nnodes: {n: {type: nois}}\noutputs: {out: n}\n")
	add(1, "diff before library")
	add(1, "lock library --check")
	add(1, "build library -o built")
	add(1, "check library")
	add(1, "render library/broken.yaml")
}

// addRoutes adds those of the routes that a preview of the library answers.
func (o offer) addRoutes(s studio, routes []string) {
	server := s.command("preview library --listen 0")
	output, err := server.StdoutPipe()
	must(s.T, err)
	must(s.T, server.Start())
	defer func() { _, _ = server.Process.Kill(), server.Wait() }()
	address, err := bufio.NewReader(output).ReadString('\n')
	must(s.T, err)

	for _, route := range routes {
		method, path, _ := strings.Cut(route, " ")
		request, err := http.NewRequestWithContext(s.Context(), method, strings.TrimRight(address, "/\n")+path, strings.NewReader(`{"graph": "sign.yaml"}`))
		must(s.T, err)
		request.Header.Set("Content-Type", "application/json")
		response, err := http.DefaultClient.Do(request)
		must(s.T, err)
		// A save that names no version of the file is a conflict.
		if response.StatusCode == http.StatusOK || response.StatusCode == http.StatusConflict {
			o["route "+route] = true
		}
		if response.Header.Get("Content-Type") == "application/json" {
			body, err := io.ReadAll(response.Body)
			must(s.T, err)
			o.addJSON(s.T, path, string(body))
		}
		must(s.T, response.Body.Close())
	}
}

func TestNoCommandFlagRouteOrJSONKeyGoes(t *testing.T) {
	path := filepath.Join(frozen, "interface.txt")
	released := strings.Split(strings.TrimSpace(read(t, path)), "\n")
	var routes []string
	for _, line := range released {
		if route, ok := strings.CutPrefix(line, "route "); ok {
			routes = append(routes, route)
		}
	}

	today, s := offer{}, newStudio(t)
	today.addCommand(s, "texgraph")
	today.addRoutes(s, routes)
	today.addResults(s)
	for _, line := range released {
		if !today[line] {
			t.Errorf("this was released, and is gone: %s", line)
		}
	}
	if *release && !t.Failed() {
		write(t, path, strings.Join(slices.Sorted(maps.Keys(today)), "\n")+"\n")
	}
}
