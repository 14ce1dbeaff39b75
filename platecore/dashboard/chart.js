// Draws with Plotly.react into one lasting element, so the camera stays where the user put it.

const shared = (window.platecoreCharts ??= { cameras: new Map() });

function loadPlotly(path) {
  shared.plotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(path, window.location.href);
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      shared.plotly = undefined;
      reject(new Error("The chart library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return shared.plotly;
}

function createPlot(parent, Plotly) {
  const plot = parent.appendChild(document.createElement("div"));
  plot.className = "platecore-chart";
  const observer = new ResizeObserver(() => {
    if (plot.isConnected) {
      if (plot.layout && plot.offsetWidth) Plotly.Plots.resize(plot);
    } else {
      // A browser allows only a few WebGL contexts, so a chart that has gone must free its own.
      observer.disconnect();
      Plotly.purge(plot);
    }
  });
  observer.observe(plot);
  return plot;
}

export default function ({ data, parentElement }) {
  loadPlotly(data.library).then(
    async (Plotly) => {
      const plot = parentElement.querySelector(".platecore-chart") ?? createPlot(parentElement, Plotly);
      if (plot.drawn === data.figure) return;
      plot.drawn = data.figure;
      plot.view = data.view;
      const figure = JSON.parse(data.figure);
      const tallest = figure.layout.scene ? window.innerWidth : Infinity;
      plot.style.height = `${Math.min(data.height, tallest)}px`;
      const { color, fontFamily } = getComputedStyle(parentElement);
      figure.layout.font = { color, family: fontFamily, size: 12 };
      figure.layout.modebar = { bgcolor: "transparent", color: "#888", activecolor: color };
      figure.layout.uirevision = data.view;
      const scene = figure.layout.scene;
      if (scene) {
        const back = Math.max(1, (1.3 * plot.offsetHeight) / (plot.offsetWidth || Infinity));
        for (const axis of "xyz") scene.camera.eye[axis] *= back;
        scene.camera = shared.cameras.get(data.view) ?? scene.camera;
      }
      figure.config = {
        displaylogo: false,
        showSendToCloud: false,
        modeBarButtonsToRemove: ["select2d", "lasso2d", "resetCameraLastSave3d", "sendChartToCloud"],
      };
      await Plotly.react(plot, figure);
      plot.removeAllListeners("plotly_relayout");
      plot.on("plotly_relayout", (change) => {
        if (change["scene.camera"]) shared.cameras.set(plot.view, change["scene.camera"]);
      });
    },
    (error) => (parentElement.textContent = error.message),
  );
}
