PREFIX ?= $(HOME)/.local
CONFIGURATION ?= Release
FUZZ_SECONDS ?= 600
KILLS ?= 1000
SEED ?= 1
OUTAGE ?= 60
# The system's own, which sees the modules that its package manager installs.
PYTHON ?= /usr/bin/python3
SOAK = dotnet artifacts/bin/Mining.Soak/release/Mining.Soak.dll
SOAKED = $(or $(MINING),artifacts/soaked/bin/mining)
export PREFIX CONFIGURATION ARCHIVES MFA LIBRISPEECH READERS SPEECHOCEAN PYTHON CORPORA LIBRISPEECH_DEV

.PHONY: build test check quality quality-tests bench soak rehearsal docs fuzz demo install pack pack-cuda seed
.PHONY: sdk programs test-programs python-modules soak-programs
.NOTPARALLEL:

build: sdk
	dotnet build Mining.sln --configuration $(CONFIGURATION)

# The tests get a Temporal server, and start SeaweedFS's S3 server from WEED.
test: programs test-programs build
	rm -rf artifacts/test-results
	WEED="$$(scripts/conda-forge.sh weed)" scripts/temporal.sh dotnet test Mining.sln --configuration $(CONFIGURATION) \
	  --no-build --logger trx --results-directory artifacts/test-results

# The analyzers run in the build, where a warning is an error.
check: build
	dotnet format Mining.sln --verify-no-changes --no-restore

# docs/figures.md tells of SETS, CORPORA, ARCHIVES and LIBRISPEECH_DEV. MINING names a tool to use in place of this checkout's.
quality: programs python-modules $(if $(MINING),,sdk)
	$(if $(MINING),,dotnet build src/Mining.Cli --configuration Release --verbosity quiet)
	$(PYTHON) -B -m quality run --mining "$(or $(MINING),artifacts/bin/Mining.Cli/release/mining.dll)" $(SETS)

quality-tests: python-modules
	$(PYTHON) -B -m unittest discover --start-directory quality/tests --top-level-directory .

# ROWS chooses among help, hour, ten-hours, transcribe, mfa, training, night and kernels.
# docs/figures.md tells of ARCHIVES and MFA.
bench: sdk programs
	scripts/install.sh artifacts/bench
	dotnet run --project tests/Mining.Benchmarks --configuration Release -- artifacts/bench/bin/mining artifacts/bench $(ROWS)

# Kills the tool KILLS times among other faults, and compares the corpus with a clean run's. It needs Linux, where it mounts
# disks to fill in a namespace of its own. MINING names a tool to try in place of this checkout's, here and in the rehearsal.
soak: soak-programs
	scripts/temporal.sh unshare --map-root-user --mount $(SOAK) soak "$(SOAKED)" artifacts/soak $(KILLS) $(SEED)

# Runs a scheduled night on Temporal, S3 and three workers, and kills each of them for OUTAGE seconds.
rehearsal: soak-programs
	temporal=$$(scripts/conda-forge.sh temporal) && weed=$$(scripts/conda-forge.sh weed) && \
	  $(SOAK) rehearsal "$(SOAKED)" artifacts/rehearsal $(OUTAGE) "$$temporal" "$$weed"

fuzz: sdk
	MINING_FUZZ_SECONDS=$(FUZZ_SECONDS) dotnet test tests/Mining.Web.Tests --configuration $(CONFIGURATION) --filter Fuzzing

# Writes docs/commands.md and docs/settings.md, and checks the manual against the code.
docs: sdk
	MINING_WRITE_DOCS=1 dotnet test tests/Mining.Cli.Tests --configuration $(CONFIGURATION) --filter Manual

demo: sdk programs
	demo/run.sh

install: sdk
	scripts/install.sh "$$PREFIX"

# PLATFORMS is empty for this machine's, or 'all', or a list such as 'linux-x64 osx-arm64'.
pack: sdk
	scripts/pack.sh cpu $(PLATFORMS)

pack-cuda: sdk
	@scripts/require.sh brotli
	scripts/pack.sh cuda $(PLATFORMS)

seed: sdk programs
	seed/train.sh

sdk:
	@scripts/require.sh dotnet icu

programs:
	@scripts/require.sh ffmpeg espeak-ng

soak-programs: sdk programs
	$(if $(MINING),,scripts/install.sh artifacts/soaked)
	dotnet build tests/Mining.Soak --configuration Release --verbosity quiet

python-modules:
	@scripts/require.sh python3-numpy python3-soundfile

# The browser of the tests, and the independent readers of the exports, whose tests are skipped without them.
test-programs:
	@scripts/require.sh chromium
	@scripts/require.sh sctk praat || true
