//go:build clients

package clients

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
	"github.com/dot-ldcap/dot-ldcap/internal/test/styled"
)

// currentGraphviz is npm's package of Graphviz 16.1, as WASM.
const currentGraphviz = "@viz-js/viz@3.31.0"

// drawScript turns graphs.json into drawings.json. Each graph gets a Graphviz of
// its own, as one that has crashed cannot be used again.
const drawScript = `
const fs = require("fs");
const Viz = require("@viz-js/viz");

async function draw(graph) {
  const viz = await Viz.instance();
  try {
    const result = viz.render(graph, { format: "svg" });
    return { SVG: result.output ?? "", Messages: result.errors.map((e) => e.message).join("\n") };
  } catch (crash) {
    return { SVG: "", Messages: String(crash) };
  }
}

async function main() {
  const drawings = [];
  for (const graph of JSON.parse(fs.readFileSync("graphs.json", "utf8")) ?? []) {
    drawings.push(await draw(graph));
  }
  fs.writeFileSync("drawings.json", JSON.stringify(drawings));
}

main();
`

func TestACurrentGraphvizDrawsTheAnnotatedAsWellAsThePlain(t *testing.T) {
	gvtest.Need(t, "node", "npm")
	p := newProject(t, "package.json", "{}", "draw.js", drawScript)
	p.run("npm install --ignore-scripts --no-audit --no-fund " + currentGraphviz)

	viz := func(graphs []string) []styled.Drawing {
		input, err := json.Marshal(graphs)
		if err != nil {
			t.Fatal(err)
		}
		p.save("graphs.json", string(input))
		p.run("node draw.js")
		output, err := os.ReadFile(filepath.Join(p.dir, "drawings.json"))
		if err != nil {
			t.Fatal(err)
		}
		var drawings []styled.Drawing
		if err := json.Unmarshal(output, &drawings); err != nil {
			t.Fatal(err)
		}
		return drawings
	}
	styled.Check(t, viz, 0, 300)
}
