<script setup lang="ts">
'use overloading';
import { pick, sizes } from './sizes.js';
const props = withDefaults(defineProps<{ n?: number; list?: number[] }>(), { n: pick() + sizes.all[0], list: () => [pick() * 2] });
</script>
<template>{{ props.n }} {{ list }}</template>
