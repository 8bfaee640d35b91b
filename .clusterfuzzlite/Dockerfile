FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    cmake ninja-build pkgconf libstdc++-13-dev libboost-dev libgmp-dev libmpfr-dev libfmt-dev \
    libcli11-dev libfast-float-dev nlohmann-json3-dev librapidcheck-dev libgtest-dev libicu-dev
COPY . $SRC/ladder
WORKDIR $SRC/ladder
COPY .clusterfuzzlite/build.sh $SRC/
