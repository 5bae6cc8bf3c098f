packages:
  - packages/*
  - apps/*

onlyBuiltDependencies:
  - esbuild

updateNotifier: false

# Lets scripts set environment variables on Windows too.
shellEmulator: true
