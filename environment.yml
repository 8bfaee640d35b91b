# The toolchain for a Linux machine without Debian; docs/install.md has the commands.
name: ladder
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx
  - clangxx
  - compiler-rt
  - lld
  - cmake
  - ninja
  - pkg-config
  - cli11
  - fast_float
  - fmt
  - gmp
  - gtest
  - icu
  - libboost-devel
  - mpfr
  - nlohmann_json
  - rapidcheck
  - python
  - numpy
  - pip
  - pybind11
  - setuptools
  - wheel
  # For the tests
  - jsonschema
  - pandas
  - pytest
  - scikit-learn
  - scipy
