# How long does a project of five activities take, to within 0.2%?
# With exponential times the answer is known, so that version runs on the same uniforms as a control.
name: Project completion
model: pert
precision: {relative: 0.002}
companion:
  parameters: {times: exponential}
  output: completion
  mean: 3.4583333333333335 # 83/24
controls: [companion, a, b, c, d, e]
