// Only the parts of ECharts that our charts use.
import { CustomChart, HeatmapChart, LineChart } from 'echarts/charts';
import {
  GraphicComponent,
  GridComponent,
  LegendComponent,
  TitleComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

use([LineChart, CustomChart, HeatmapChart, CanvasRenderer]);
use([GridComponent, LegendComponent, TitleComponent, GraphicComponent, VisualMapContinuousComponent]);

export { type ECharts, init } from 'echarts/core';
