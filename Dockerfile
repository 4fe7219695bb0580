# The mining program, with ffmpeg and espeak-ng. docs/operating.md says how it is used.
# For a GPU, BASE is an Ubuntu 24.04 image with CUDA 13 and cuDNN.
ARG BASE=ubuntu:24.04

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Mining.Cli --configuration Release --use-current-runtime --no-self-contained --output /opt/mining

FROM mcr.microsoft.com/dotnet/aspnet:10.0 AS runtime

FROM ${BASE}
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        ca-certificates espeak-ng ffmpeg libicu74 tzdata \
    && rm -rf /var/lib/apt/lists/*
# A new volume takes its folder's rights, and the container may run as any user.
RUN install --directory --mode 1777 /models /cache
COPY --from=runtime /usr/share/dotnet /usr/share/dotnet
COPY --from=build /opt/mining /opt/mining
ENV HOME=/tmp MINING_MODELS=/models
USER 1000:1000
WORKDIR /workspace
ENTRYPOINT ["/usr/share/dotnet/dotnet", "/opt/mining/mining.dll"]
CMD ["--help"]
