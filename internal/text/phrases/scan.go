// Package phrases finds the phrases in the program's source, and the words that would escape translation.
//
// A literal that reads like English but is meant for no person, such as a list of keywords, is marked by a comment
// "//text:data" on its line, on the declaration or statement around it, or above the file's package clause.
package phrases

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Phrase is an English phrase. One is its singular, where it depends on a count.
type Phrase struct{ One, Other string }

// Source is what a tree of Go files holds.
type Source struct {
	Phrases map[Phrase]bool
	// Faults each give a place, and why the words there cannot be translated.
	Faults []string
}

const dataMark = "//text:data"

// takers gives the positions of the phrases among the arguments of package text's functions.
var takers = map[string][]int{"T": {0}, "Errorf": {0}, "Later": {0}, "N": {1, 2}, "NewCode": {1}, "NewCodeN": {1, 2}}

var (
	// forDevelopers matches the calls whose literals no user reads.
	forDevelopers = regexp.MustCompile(`^(panic|log\.(Print|Fatal)\w*|regexp\.\w+|strings\.(NewReplacer|Fields)|time\.Parse|parse\.(IsOneOf|Mentions))$`)
	// notShipped matches tests and the developers' tools.
	notShipped = regexp.MustCompile(`_test\.go$|test/|/(xdrive|screenshots|latency|randomhall|striphall|phrases|extract)/`)
	verb       = regexp.MustCompile(`%[-+# 0-9.*\[\]]*[a-zA-Z%]`)
	prose      = regexp.MustCompile(`^[A-Z][a-z]+[.…:?!]*$|\pL{3,}["),.:;]* | ["(]*\pL{3,}|\b\pL{2} \pL{2}\b`)
	complete   = regexp.MustCompile(`[.!?:…\n]$`)
)

// Scan reads every Go file that is part of the product.
func Scan(tree fs.FS) (*Source, error) {
	source := &Source{Phrases: map[Phrase]bool{}}
	return source, fs.WalkDir(tree, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || notShipped.MatchString(name) {
			return err
		}
		code, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		s := scanner{Source: source, positions: token.NewFileSet(), passed: map[ast.Node]bool{}}
		file, err := parser.ParseFile(s.positions, name, code, parser.ParseComments|parser.SkipObjectResolution)
		if err == nil {
			s.inText, s.comments = file.Name.Name == "text", ast.NewCommentMap(s.positions, file, file.Comments)
			s.lines = strings.Split(string(code), "\n")
			ast.PreorderStack(file, nil, s.visit)
		}
		return err
	})
}

// scanner reads one file.
type scanner struct {
	*Source
	positions *token.FileSet
	comments  ast.CommentMap
	lines     []string
	inText    bool
	passed    map[ast.Node]bool // the literals that are phrases, codes or tags
}

func (s *scanner) fault(at ast.Node, cause string) {
	s.Faults = append(s.Faults, fmt.Sprintf("%s: %s", s.positions.Position(at.Pos()), cause))
}

func (s *scanner) visit(node ast.Node, around []ast.Node) bool {
	switch node := node.(type) {
	case *ast.Field:
		s.passed[node.Tag] = true
	case *ast.CallExpr:
		if name := s.textFunction(node); takers[name] != nil {
			s.collect(node, name, around)
		}
	case *ast.BasicLit:
		if words, is := literal(node); is && !s.passed[node] && prose.MatchString(verb.ReplaceAllString(words, "0")) && !s.isData(node, around) {
			s.fault(node, fmt.Sprintf("%.50q does not go through package text", words))
		}
	}
	return true
}

func (s *scanner) isData(words ast.Node, around []ast.Node) bool {
	line := s.lines[s.positions.PositionFor(words.Pos(), false).Line-1]
	return strings.Contains(line, dataMark) || slices.ContainsFunc(around, func(node ast.Node) bool {
		if call, is := node.(*ast.CallExpr); is && forDevelopers.MatchString(callee(call)) {
			return true
		}
		return slices.ContainsFunc(s.comments[node], func(group *ast.CommentGroup) bool {
			return slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, dataMark) })
		})
	})
}

func callee(call *ast.CallExpr) string { return types.ExprString(call.Fun) }

func (s *scanner) textFunction(call *ast.CallExpr) string {
	if name, qualified := strings.CutPrefix(callee(call), "text."); qualified || s.inText {
		return name
	}
	return ""
}

// literal returns the value of a string literal, which may be broken over lines with +.
func literal(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		value, err := strconv.Unquote(e.Value)
		return value, err == nil && e.Kind == token.STRING
	case *ast.BinaryExpr:
		left, isLeft := literal(e.X)
		right, isRight := literal(e.Y)
		return left + right, isLeft && isRight
	}
	return "", false
}

func (s *scanner) collect(call *ast.CallExpr, function string, around []ast.Node) {
	var phrase Phrase
	for _, position := range takers[function] {
		words, is := literal(call.Args[position])
		if !is && !s.inText {
			s.fault(call, "the phrase is no literal; pass a text.Phrase, made by text.Later")
		}
		if !is {
			return
		}
		for part := range ast.Preorder(call.Args[position]) {
			s.passed[part] = true
		}
		phrase = Phrase{phrase.Other, words}
	}
	s.Phrases[phrase] = true
	translatesNow := function == "T" || function == "N" || function == "Errorf"
	switch {
	case strings.HasSuffix(phrase.Other, " ") || strings.HasPrefix(phrase.Other, " ") || !complete.MatchString(phrase.Other) && glued(call, around):
		s.fault(call, "the phrase is joined to other words; make it a whole sentence with values")
	case function == "N" && !call.Ellipsis.IsValid() && (len(verbs(phrase.Other)) > len(call.Args)-3 || !fits(phrase.One, phrase.Other, false)):
		s.fault(call, "the forms of the phrase do not fit its values")
	case translatesNow && !slices.ContainsFunc(around, isFunction):
		s.fault(call, "the phrase is translated before the language is known; use text.Later")
	case translatesNow && isKey(call, around[len(around)-1]):
		s.fault(call, "the phrase serves as a key")
	}
}

func isFunction(node ast.Node) bool {
	switch node.(type) {
	case *ast.FuncDecl, *ast.FuncLit:
		return true
	}
	return false
}

func isKey(call ast.Expr, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.BinaryExpr:
		return parent.Op == token.EQL || parent.Op == token.NEQ
	case *ast.IndexExpr, *ast.CaseClause:
		return true
	case *ast.KeyValueExpr:
		return parent.Key == call
	}
	return false
}

// glued reports whether + joins a phrase to a neighbour other than a sign that parts them, such as " · ".
func glued(call ast.Expr, around []ast.Node) bool {
	whole := call
	for _, node := range slices.Backward(around) {
		sum, is := node.(*ast.BinaryExpr)
		if !is || sum.Op != token.ADD {
			break
		}
		whole = sum
	}
	parts := operands(whole)
	at := slices.Index(parts, call)
	return slices.ContainsFunc(parts[max(0, at-1):min(len(parts), at+2)], func(part ast.Expr) bool {
		sign, is := literal(part)
		return part != call && (!is || strings.Trim(sign, " ") == "" || !strings.ContainsAny(sign, "\n\t·:;,.…()–"))
	})
}

func operands(e ast.Expr) []ast.Expr {
	if sum, is := e.(*ast.BinaryExpr); is {
		return append(operands(sum.X), operands(sum.Y)...)
	}
	return []ast.Expr{e}
}
