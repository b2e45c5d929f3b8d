<script setup>
'use overloading';
import { reactive, ref, useTemplateRef } from 'vue';
import Defaults from './parts/Defaults.vue';
import Destructured from './parts/Destructured.vue';
const n = ref(1), element = useTemplateRef('button'), state = reactive({ list: [1], tag: '' });
let total = 0;
for (const each of [1, 2]) total += each * n.value;
function note() { state.list[0]++; state.tag += element.value.tagName; }
</script>
<template><button ref="button" @click="n++, note()"><Destructured :n="n" /> <Destructured /> <Defaults /> {{ state }} {{ total }}</button></template>
