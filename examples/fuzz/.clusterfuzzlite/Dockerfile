# Expects ladder's source in ladder/, as a copy or a git submodule.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    cmake ninja-build pkgconf g++ libboost-dev libgmp-dev libmpfr-dev libfmt-dev \
    libcli11-dev libfast-float-dev nlohmann-json3-dev librapidcheck-dev libgtest-dev libicu-dev
# Built without the image's flags, so that only your code guides the search.
COPY ladder /opt/ladder
RUN CXX=g++ CXXFLAGS= cmake -S /opt/ladder -B /opt/ladder/out -G Ninja -DLADDER_TESTS=OFF \
      -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON && \
    cmake --build /opt/ladder/out --target install
COPY . $SRC/project
WORKDIR $SRC/project
COPY .clusterfuzzlite/build.sh $SRC/
