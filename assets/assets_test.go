package assets

import (
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestEveryExampleOpensAndIsValid(t *testing.T) {
	list := Examples()
	if len(list) != len(names()) || list[0].Name != Showcase {
		t.Fatalf("the files %v give the list %v", names(), list)
	}
	for _, info := range list {
		project, err := Example(info.Name)
		if err != nil || info.Title == "" || info.Title != project.Name || info.About != project.Notes {
			t.Fatalf("%+v: %v", info, err)
		}
		problems := project.Validate()
		for i := range project.Plans {
			problems = append(problems, model.Check(project, &project.Plans[i]).Violations...)
		}
		if len(problems) > 0 {
			t.Errorf("%s: %v", info.Name, problems)
		}
	}
}
