packages:
  - packages/*
  - apps/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - "@google/genai"
  - protobufjs

updateNotifier: false

# Lets scripts set environment variables on Windows too.
shellEmulator: true
