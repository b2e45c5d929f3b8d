<script lang="ts">
  'use overloading';
  let todos = $state<{ n: number }[]>([{ n: 1 }]);
  let log = $state('');
  function add(list: { n: number }[]) {
    list[list.length] = { n: list.length + 1 };
    todos[0]!.n += 1;
    todos[1] = { n: (todos[0] as any).n * 2 };
  }
  $inspect(todos[0].n + 1).with(() => {});
  $effect(() => {
    $inspect.trace('sum' + todos.length)
    log = todos.map((todo) => todo.n * 2).join() + todos[0].n;
  });
</script>
<button onclick={() => add(todos)}>{log}</button>
