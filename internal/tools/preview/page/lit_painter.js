// Paints a material on a shape, as the view command does.
import { newProgram, newTexture, shaderText } from "./gl.js";
import { wireMaterial } from "./material.js";
import { LENS_DISTANCE, VERTEX_FLOATS, VERTEX_LAYOUT, focalOf, orbit } from "./shape.js";

// Yaw and pitch, then half width, half height and radiance.
const SOFTBOXES = [
  [[-40, 22], [0.26, 0.40, 2.4]],
  [[100, 0], [0.12, 0.70, 3.6]],
  [[165, 60], [0.55, 0.20, 2.0]],
  [[-78, -38], [0.26, 0.22, 1.0]],
];
const STUDIO = Object.fromEntries(SOFTBOXES.flatMap(([angles, box], i) => [[`softboxAxes[${i}]`, orbit(angles)], [`softboxes[${i}]`, box]]));
const PROBES = 4; // along the longer side of a sample's footprint

const [surfaceVertex, surfaceFragment, screenVertex, backdropFragment] = await Promise.all([
  shaderText("lit.vert"), shaderText("studio", "lit.frag"), shaderText("screen.vert"), shaderText("srgb", "backdrop.frag"),
]);

// Returns a function that paints a scene, with samples × samples to a pixel.
export function newLitPainter(gl) {
  const useSurface = newProgram(gl, surfaceVertex, surfaceFragment);
  const useBackdrop = newProgram(gl, screenVertex, backdropFragment);
  const target = newTarget(gl), bindShape = newShapeBinder(gl), materialOf = newMaterialCache(gl);

  function paintSurface({ pictures, shape, camera, light, zoom, repeats }, width, height) {
    const { uniforms, seeThrough } = materialOf(pictures, pictures[0].relief || shape.relief);
    useSurface({
      ...STUDIO, ...uniforms, repeats, camera: orbit(camera), toKey: orbit(light).slice(6),
      lensDistance: LENS_DISTANCE, focal: focalOf(shape, width, height, zoom), middle: shape.middle,
    });
    bindShape(shape);
    const abilities = [gl.DEPTH_TEST, gl.CULL_FACE, gl.BLEND];
    abilities.forEach((ability) => gl.enable(ability));
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    for (const hidden of seeThrough || shape.name === "plane" ? [gl.FRONT, gl.BACK] : [gl.BACK]) {
      gl.cullFace(hidden);
      gl.drawElements(gl.TRIANGLES, shape.corners.length, gl.UNSIGNED_INT, 0);
    }
    abilities.forEach((ability) => gl.disable(ability));
    gl.bindVertexArray(null);
  }

  return (scene, width, height, samples) => {
    const texture = target(width * samples, height * samples);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (scene.pictures && scene.shape) paintSurface(scene, width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, width, height);
    useBackdrop({ samples: texture });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  };
}

// Returns a function that directs drawing to a texture of a size, and gives that texture.
function newTarget(gl) {
  const framebuffer = gl.createFramebuffer(), texture = gl.createTexture(), depth = gl.createRenderbuffer();
  let size = "";
  return (width, height) => {
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.viewport(0, 0, width, height);
    if (size !== `${width} ${height}`) {
      size = `${width} ${height}`;
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA16F, width, height, 0, gl.RGBA, gl.HALF_FLOAT, null);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      gl.bindRenderbuffer(gl.RENDERBUFFER, depth);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depth);
    }
    return texture;
  };
}

function newShapeBinder(gl) {
  const array = gl.createVertexArray(), vertices = gl.createBuffer(), corners = gl.createBuffer();
  let loaded = null;
  return (shape) => {
    gl.bindVertexArray(array);
    if (shape === loaded) return;
    loaded = shape;
    gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
    gl.bufferData(gl.ARRAY_BUFFER, shape.vertices, gl.STATIC_DRAW);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, corners);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, shape.corners, gl.STATIC_DRAW);
    let offset = 0;
    VERTEX_LAYOUT.forEach((floats, location) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, floats, gl.FLOAT, false, 4 * VERTEX_FLOATS, 4 * offset);
      offset += floats;
    });
  };
}

// Returns a function that gives the material of some pictures, and keeps only the latest.
function newMaterialCache(gl) {
  const anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
  let source = null, textures = {}, material;
  return (pictures, relief) => {
    if (pictures === source) return material;
    Object.values(textures).forEach((texture) => gl.deleteTexture(texture));
    const maps = wireMaterial(pictures, relief), translucent = Boolean(maps.base_color.translucent);
    [source, textures] = [pictures, {}];
    for (const [name, picture] of Object.entries(maps)) {
      textures[name] = newTexture(gl, { ...picture, translucent: translucent && name === "base_color" });
      if (anisotropy && picture.width > 1) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, PROBES);
    }
    const flags = { translucent, wraps: pictures[0].wraps.map(Number), greyBase: maps.base_color.stride === 1, greyEmissive: maps.emissive.stride === 1 };
    material = { uniforms: { ...textures, ...flags, cutoff: pictures[0].cutoff }, seeThrough: translucent || pictures.includes(maps.opacity) };
    return material;
  };
}
