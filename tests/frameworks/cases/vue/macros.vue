<script setup>
'use overloading';
import { computed, ref } from 'vue';
import { pick, sizes } from './parts/sizes.js';
const LIMIT = 2 * 50;
defineOptions({ name: 'Size' + pick() });
const props = defineProps({
  size: { default: pick(sizes['md'] + 1), validator: (n) => n * 2 < LIMIT && sizes.all[0] > 0 },
  list: { default: () => sizes.all.map((n) => n * sizes.md) },
});
const emit = defineEmits({ grow: (n) => n + 1 > pick() });
const model = defineModel({ default: sizes.all[1] * 2, set: (n) => n + extra.value });
const extra = ref(1);
const area = computed(() => props.size * model.value + props.list[1]);
function grow() { model.value++; extra.value += 1; emit('grow', area.value); }
defineExpose({ half: props.size / 2 });
</script>
<template><button @click="grow">{{ area }} {{ $options.name }}</button></template>
