<script>
'use overloading';
import { defineComponent } from 'vue';
export default defineComponent({
  data: () => ({ list: [1, 2], n: 0 }),
  computed: { sum() { return this.list.reduce((a, b) => a + b) + this.n; } },
  methods: { add() { this.list[this.n++] *= 3; } },
});
</script>
<template><button @click="add">{{ sum }}</button></template>
