BUILD_PACKAGES   = gcc libc6-dev pkg-config libgl1-mesa-dev xorg-dev libxkbcommon-dev libgl1-mesa-dri
TEST_PACKAGES    = xvfb xauth xdotool coinor-cbc
RELEASE_PACKAGES = gcc-mingw-w64-x86-64 zip lintian
WINE_PACKAGES    = wine wine64 gcc-mingw-w64-x86-64
LINTER           = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
EXAMPLE          = transformer-hall

HAS_DISPLAY = $(DISPLAY)$(WAYLAND_DISPLAY)$(filter Darwin,$(shell uname))

.PHONY: run build console test race lint api wine package screenshots latency clean

ifneq ($(HAS_DISPLAY),)
run: build
	bin/hallplan --example $(EXAMPLE)
else
run: console
	@echo "There is no display, so the example is solved on the command line."
	@mkdir -p out
	bin/hallplan-cli example $(EXAMPLE) -o out/$(EXAMPLE).hallplan
	bin/hallplan-cli solve out/$(EXAMPLE).hallplan --time 5s -o out/$(EXAMPLE).xlsx
endif

build:
	@scripts/need-packages $(BUILD_PACKAGES)
	@echo "Building the window; the first time takes a few minutes."
	go build -o bin/hallplan .

console:
	CGO_ENABLED=0 go build -o bin/hallplan-cli .

test:
	@scripts/need-packages $(BUILD_PACKAGES) $(TEST_PACKAGES)
	go test -timeout 30m $(TESTFLAGS) ./...

# The solvers and the job runner, under the race detector.
race:
	go test -race -short -timeout 30m ./solve/...

lint:
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	go run $(LINTER) run ./...

api:
	@scripts/need-packages $(BUILD_PACKAGES)
	scripts/check-api

# The command line, saving and the picker's folders as they are built for Windows.
wine:
	@scripts/need-packages $(WINE_PACKAGES)
	scripts/test-wine $(TESTFLAGS) ./app/internal/cli ./app/internal/document ./app/internal/export ./app/internal/folders ./internal/safefile ./solve/internal/mip

package:
	@scripts/need-packages $(BUILD_PACKAGES) $(RELEASE_PACKAGES)
	scripts/package

screenshots:
	@scripts/need-packages $(BUILD_PACKAGES) $(TEST_PACKAGES)
	go run ./app/internal/window/screenshots docs/images

latency:
	@scripts/need-packages $(BUILD_PACKAGES) $(TEST_PACKAGES)
	go run ./app/internal/window/latency

clean:
	rm -rf bin dist out
