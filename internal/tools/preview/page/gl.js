// What the lit and the flat view share: a WebGL2 canvas, programs and float textures.
import { clamp } from "./dom.js";

export async function shaderText(...names) {
  const texts = await Promise.all(names.map(async (name) => (await fetch(`/_/page/${name}.glsl`)).text()));
  return `#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n${texts.join("\n")}`;
}

// Sets a pane's canvas up. Prepare is called with the context, and again if that was lost; it
// returns the function that paints. The result asks for a repaint.
export function openCanvas(pane, prepare) {
  const canvas = pane.querySelector("canvas");
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
  if (!gl?.getExtension("EXT_color_buffer_float")) {
    Object.assign(pane.querySelector(".notice"), { hidden: false, textContent: "This view needs WebGL2 with float textures, which this browser does not offer." });
    return () => {};
  }
  let paint = prepare(gl), asked = false;
  function repaint() {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      const width = Math.round(canvas.clientWidth * devicePixelRatio), height = Math.round(canvas.clientHeight * devicePixelRatio);
      if (width === 0 || height === 0 || gl.isContextLost()) return;
      if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
      gl.viewport(0, 0, width, height);
      paint(width, height);
    });
  }
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  canvas.addEventListener("webglcontextrestored", () => {
    gl.getExtension("EXT_color_buffer_float");
    paint = prepare(gl);
    repaint();
  });
  new ResizeObserver(repaint).observe(canvas);
  return repaint;
}

// Returns a function that selects the program and sets its uniforms by name.
export function newProgram(gl, vertexText, fragmentText) {
  const program = gl.createProgram();
  const shaders = [[gl.VERTEX_SHADER, vertexText], [gl.FRAGMENT_SHADER, fragmentText]].map(([type, text]) => {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(gl.getProgramInfoLog(program) + shaders.map((shader) => gl.getShaderInfoLog(shader)).join(""));
  }
  const setters = { 2: "uniform2fv", 3: "uniform3fv", 4: "uniform4fv" };
  return (uniforms) => {
    gl.useProgram(program);
    let unit = 0;
    for (const [name, value] of Object.entries(uniforms)) {
      const at = gl.getUniformLocation(program, name);
      if (value instanceof WebGLTexture) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value);
        gl.uniform1i(at, unit++);
      } else if (!Array.isArray(value)) gl.uniform1f(at, Number(value));
      else if (value.length === 9) gl.uniformMatrix3fv(at, false, value);
      else gl[setters[value.length]](at, value);
    }
  };
}

// Returns a mipmapped texture of a picture, with colors premultiplied. It is left bound.
export function newTexture(gl, picture) {
  const { width, height, stride, space, wraps = [false, false] } = picture;
  // Half floats are too coarse for the length of a normal, from which roughness is widened.
  const precise = space !== "srgb" && gl.getExtension("OES_texture_float_linear");
  const [format, half, whole] = stride === 1 ? [gl.RED, gl.R16F, gl.R32F] : [gl.RGBA, gl.RGBA16F, gl.RGBA32F];
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, precise ? whole : half, width, height, 0, format, gl.FLOAT, premultiplied(picture));
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  for (const [axis, name] of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T].entries()) gl.texParameteri(gl.TEXTURE_2D, name, wraps[axis] ? gl.REPEAT : gl.CLAMP_TO_EDGE);
  return texture;
}

function premultiplied({ texels, translucent }) {
  if (!translucent) return texels;
  const result = new Float32Array(texels.length);
  for (let i = 0; i < texels.length; i += 4) {
    const alpha = result[i + 3] = clamp(texels[i + 3], 0, 1);
    for (let c = i; c < i + 3; c++) result[c] = texels[c] * alpha;
  }
  return result;
}
