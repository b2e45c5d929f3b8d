<template>
  <p title="<script>">{{ '</template><script>'.length }}</p>
<template v-if="n">
<button @click="add">{{ n }}</button>
</template>
</template>
<!--
<script setup>'use overloading'; broken(</script>
-->
<script>
'use overloading';
const Symbol = { step: 2 };
export default { data: () => ({ base: Symbol.step * 2 }) };
</script>
<script setup>
'use overloading';
import { ref } from 'vue';
const n = ref(Symbol.step + 1);
const add = () => (n.value *= Symbol.step);
</script>
