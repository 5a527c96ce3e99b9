import { restrict, t } from "ctorlang";
import { DirectionalLight, Object3D, PerspectiveCamera, Scene, setConsoleFunction, WebGLRenderer } from "three";
import { element } from "../element.js";
import type { Sample, View } from "../Sample.js";
import text from "./scene.ctor";
// `npm run playground:derive` writes this from three's declarations.
import registry, { importedFrom } from "./three.registry.js";
import { withPlatform } from "./withPlatform.js";

const DISTANCE = 9.5;
/** The registry has more classes, as the types of parameters and fields. They draw nothing by themselves. */
const DRAWN =
  /^(Group|Mesh|Points|Object3D|Color|Vector3|Euler|DoubleSide|Mesh\w+Material|(?!Buffer)\w+Geometry|\w+Light)$/;
const NO_WEBGL = "This browser has no WebGL, so the scene is not drawn. The other tabs show what was built.";

// three only warns of a colour that it does not know, and then draws white.
setConsoleFunction((level, message, ...more) => {
  if (message.startsWith("THREE.Color: ")) throw new Error(message.slice("THREE.Color: ".length));
  console[level](message, ...more);
});

function makeView(): View<Object3D[]> {
  const canvas = element("canvas", { role: "img", ariaLabel: "The scene" });
  const context = canvas.getContext("webgl2", { antialias: true });
  if (!context) return { element: element("p", {}, NO_WEBGL), show() {} };
  const turn = element("input", { type: "range", min: "-180", max: "180", step: "5", value: "0" });
  const view = element("div", { className: "scene" }, canvas, element("label", {}, "Turn", turn));
  const camera = new PerspectiveCamera();
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.shadowMap.enabled = true;
  let scene = new Scene();

  function draw(next = scene): void {
    const { clientWidth: width, clientHeight: height } = view;
    if (!width || !height) return;
    const angle = (turn.valueAsNumber * Math.PI) / 180;
    camera.position.set(DISTANCE * Math.sin(angle), 4.5, DISTANCE * Math.cos(angle));
    camera.lookAt(0, 1, 0);
    camera.aspect = width / height;
    camera.fov = 42 / Math.min(1, camera.aspect);
    camera.updateProjectionMatrix();
    renderer.setSize(width * devicePixelRatio, height * devicePixelRatio, false);
    renderer.render(next, camera);
  }
  turn.oninput = () => draw();
  new ResizeObserver(() => draw()).observe(view);

  return {
    element: view,
    show(objects) {
      const next = new Scene();
      for (const object of objects) next.add(object);
      next.traverse((object) => {
        object.castShadow = "isMesh" in object || object instanceof DirectionalLight;
        object.receiveShadow = true;
        if (object instanceof DirectionalLight)
          Object.assign(object.shadow, { radius: 3, normalBias: 0.04 }).mapSize.set(1024, 1024);
      });
      try {
        draw(next);
      } catch (error) {
        draw();
        throw error;
      }
      release(scene);
      scene = next;
    },
  };
}

/** Gives back what a scene holds on the graphics card. */
function release(scene: Scene): void {
  type Held = { dispose(): void } | undefined;
  scene.traverse((object) => {
    const { geometry, material, shadow } = object as Object3D & {
      geometry: Held;
      material: Held | Held[];
      shadow: Held;
    };
    for (const held of [geometry, material, shadow].flat()) held?.dispose();
  });
}

export const sample: Sample<Object3D[]> = {
  provider: withPlatform(restrict(registry, (name) => DRAWN.test(name))),
  importedFrom,
  as: t.array(t.instance(Object3D)),
  files: ["scene.ctor"],
  fields: { "scene.ctor": text },
  makeView,
};
