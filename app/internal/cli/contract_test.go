package cli

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// releasedFlags is what scripts may rely on. Entries are added, and never changed or removed.
var releasedFlags = map[string]string{
	"":               "--example --version",
	"solve":          "-o --output --study --time --iterations --seed --workers --objective --method --reserved --json --compare --name --soft-due",
	"check":          "",
	"convert":        "--period --plan --study",
	"example":        "-o --output",
	"bench":          "--iterations --json --method --seed --time --workers",
	"template":       "--study",
	"risk":           "-o --output --buffers --iterations --json --runs --seed --spread --time --workers",
	"promise":        "-o --output --accept --json --release",
	"assembly-floor": "-o --output --cell-size --department --period",
	"import": "-o --output --into --sheet --as --replace --map --header-row --no-header --decimal --dates --start --period " +
		"--add-missing --count-once --range --product --cell-size --unit",
	"replan": "-o --output --cancel --iterations --json --late --name --orders --ran-long --reluctance --rush --rush-weight " +
		"--seed --started --time --today --workers",
}

func TestReleasedFlagsStay(t *testing.T) {
	for name, flags := range releasedFlags {
		cmd, _, err := newRoot(nil).Find(strings.Fields(name))
		if err != nil || name != "" && cmd.Name() != name {
			t.Fatalf("the command %q is gone: %v", name, err)
		}
		cmd.InitDefaultVersionFlag()
		for flag := range strings.FieldsSeq(flags) {
			long, isLong := strings.CutPrefix(flag, "--")
			if isLong && cmd.Flags().Lookup(long) == nil || !isLong && cmd.Flags().ShorthandLookup(flag[1:]) == nil {
				t.Errorf("hallplan %s has lost %s", name, flag)
			}
		}
	}
}

func writeFaultyFiles(t *testing.T) {
	t.Helper()
	startWithExample(t, "paper")
	runDone(t, "solve in.hallplan --iterations 5 -o solved.hallplan")
	writeVariant(t, "in.hallplan", "narrow.hallplan", func(p *model.Project) { p.Floor.Rows = p.Floor.Rows[:2] })
	writeVariant(t, "in.hallplan", "unknown.hallplan", func(p *model.Project) { p.Assembly.Orders[2].Product = "Pump" })
	writeVariant(t, "in.hallplan", "urgent.hallplan", func(p *model.Project) {
		p.Assembly.HardDue = true
		for i := range p.Assembly.Orders {
			p.Assembly.Orders[i].Due = model.Some(4)
		}
	})
	writeVariant(t, "solved.hallplan", "tampered.hallplan", func(p *model.Project) { p.Plans[0].Orders[0].Areas[0].Placements[0].X = 9 })
	writeVariant(t, "solved.hallplan", "stale.hallplan", func(p *model.Project) { p.Assembly.Orders[0].Release = 30 })
	if err := errors.Join(
		os.WriteFile("newer.hallplan", []byte(`{"format": "hallplan", "version": 99}`), 0o600),
		os.WriteFile("text.xlsx", []byte("id,product\nA,B\n"), 0o600),
	); err != nil {
		t.Fatal(err)
	}
}

func TestReleasedExitStatusesStay(t *testing.T) {
	writeFaultyFiles(t)
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"--help", 0, "Exit status"},
		{"example", 0, "transformer-hall"},
		{"check solved.hallplan", 0, "plan 1 (assembly): valid"},
		{"solve narrow.hallplan", 1, `"M-1"`},
		{"solve urgent.hallplan --iterations 20 --json", 1, `"infeasible"`},
		{"solve urgent.hallplan --iterations 20 --soft-due", 0, "tardiness"},
		{"check tampered.hallplan", 1, "off the free floor"},
		{"check stale.hallplan", 1, "cannot start before period 30"},
		{"solve stale.hallplan --iterations 5 -o renewed.hallplan", 0, "wrote"},
		{"check renewed.hallplan", 0, "replaced by a newer plan"},
		{"check unknown.hallplan", 2, `order "M-3": there is no product "Pump"`},
		{"solve unknown.hallplan", 2, `order "M-3"`},
		{"solve newer.hallplan", 2, "newer Hallplan"},
		{"solve text.xlsx", 2, "CSV"},
		{"solve absent.hallplan", 2, "no such file"},
		{"solve", 2, "usage"},
		{"slove", 2, `did you mean "solve"`},
		{"solve in.hallplan --fast", 2, "unknown flag"},
		{"solve in.hallplan --time soon", 2, "such as 500ms"},
		{"solve in.hallplan --objective cheap", 2, "unknown"},
		{"solve in.hallplan -o out.doc", 2, "extension"},
		{"convert in.hallplan out.csv", 2, "solve first"},
		{"convert solved.hallplan out.pdf --from 2 --to 3 --sections gantt,weeks --paper a3", 0, ""},
		{"convert solved.hallplan out.png --meeting", 2, "for a PDF only"},
		{"convert solved.hallplan out.pdf --to soon", 2, "--to"},
		{"solve --help", 0, "just_in_time"},
		{"example nothing", 2, "no example"},
		{"in.hallplan", 2, "no window"},
	} {
		if status, stdout, stderr := runLine(c.line); status != c.status || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("hallplan %s: want status %d and %q, got %d:\n%s%s", c.line, c.status, c.says, status, stdout, stderr)
		}
	}
}
