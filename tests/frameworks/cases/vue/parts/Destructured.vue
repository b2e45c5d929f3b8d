<script setup lang="ts">
'use overloading';
import { computed } from 'vue';
import { pick, sizes } from './sizes.js';
const { n = pick(1) * 2, m = sizes['md'] - 1 } = defineProps<{ n?: number; m?: number }>();
const sum = computed(() => n * 2 + m);
</script>
<template>{{ sum }}</template>
