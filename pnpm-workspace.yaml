packages:
  - packages/*
  - apps/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - "@google/genai"
  - node-llama-cpp
  - protobufjs

# The tests run on the CPU, and these builds for GPUs are most of a gigabyte.
ignoredOptionalDependencies:
  - "@node-llama-cpp/*-cuda"
  - "@node-llama-cpp/*-cuda-ext"
  - "@node-llama-cpp/*-vulkan"

updateNotifier: false

# Lets scripts set environment variables on Windows too.
shellEmulator: true
