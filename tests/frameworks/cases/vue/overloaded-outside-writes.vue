<!-- shows: 0 | 4c -->
<script setup>
'use overloading';
import { ref } from 'vue';
import { Money } from '../money.js';
let amount = 0;
const twice = () => amount * 2;
const shown = ref(twice());
</script>
<template><button @click="amount = new Money(2); shown = twice()">{{ String(shown) }}</button></template>
