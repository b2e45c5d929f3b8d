<script setup>
import Awaiting from './parts/Awaiting.vue';
</script>
<template><Suspense><Awaiting /></Suspense></template>
