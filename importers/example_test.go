package importers_test

import (
	"fmt"
	"log"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// A German order list gives the orders, and its dates become weeks of the project's calendar.
func ExampleSource_Import() {
	source, err := importers.NewSource("orders.csv", []byte("Auftrag;Produkt;Liefertermin\n4711;Trafo;22.03.2027\n4712;Trafo;KW 14/2027\n"))
	if err != nil {
		log.Fatal(err)
	}
	p := model.NewProject("Hall 3")
	p.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Week}
	result := source.Import(p, source.Guess(p))
	if len(result.Problems) > 0 {
		log.Fatal(result.Problems)
	}
	for _, order := range result.Project.Assembly.Orders {
		fmt.Println(order.ID, "is due in week", order.Due.Value)
	}
	// Output:
	// 4711 is due in week 12
	// 4712 is due in week 14
}

func ExampleDecode() {
	p, err := importers.Decode([]byte(`{"format": "hallplan", "version": 1, "name": "Hall 3", "floor": {"rows": ["..#.", "===="]}}`))
	if err != nil {
		log.Fatal(err)
	}
	width, depth := p.Floor.Size()
	fmt.Println(p.Name, "has", width, "×", depth, "cells")
	// Output: Hall 3 has 4 × 2 cells
}
