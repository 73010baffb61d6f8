/** An object for each, so that one function can subscribe twice. */
const subscriptions = /* @__PURE__ */ new Set<{ readonly listener: () => void }>();

export function subscribe(listener: () => void): () => void {
  const subscription = { listener };
  subscriptions.add(subscription);
  return () => void subscriptions.delete(subscription);
}

/** One that throws keeps no other from being told. The first error is thrown at the end. */
export function tellListeners(): void {
  const errors: unknown[] = [];
  for (const subscription of Array.from(subscriptions)) {
    const { listener } = subscription;
    try {
      if (subscriptions.has(subscription)) listener();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
