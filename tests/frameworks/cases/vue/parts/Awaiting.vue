<script setup>
'use overloading';
import { getCurrentInstance, ref } from 'vue';
const load = async () => [1, 2];
const found = (await load()).map((n) => n + !!getCurrentInstance())[0];
const n = ref(found);
n.value += await 3;
</script>
<template><button @click="n++">{{ n }}</button></template>
