package lists

import (
	"fmt"
	"strconv"
	"testing"
)

func Example() {
	numbers, odd := Counting(3, 4), func(n int) bool { return n%2 == 1 }
	fmt.Printf("%q\n", Map(numbers, strconv.Itoa))
	fmt.Println(Where(numbers, odd), Count(numbers, odd), Sum(numbers), Set([]string{"a", "b", "a"}))
	// Output:
	// ["3" "4" "5" "6"]
	// [3 5] 2 18 map[a:true b:true]
}

func TestAnEmptyResultIsNil(t *testing.T) {
	if Map([]int{}, strconv.Itoa) != nil || Where([]int{1}, func(int) bool { return false }) != nil || Counting(1, 0) != nil {
		t.Error("an empty result is not nil")
	}
}
