name: Shop
# Put your own simulator here, with a placeholder for its seed and for each parameter.
model:
  command: [awk, -v, "seed={seed}", -v, "clerks={clerks}", -f, shop.awk]
  files: [shop.awk]
designs:
  two-clerks: {clerks: 2}
  three-clerks: {clerks: 3}
replications: 200
# In place of a count, ask for a precision:
# precision: {absolute: 0.05}
