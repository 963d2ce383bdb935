class ProductsController < ApplicationController
  wrap_parameters format: :json

  def index
    render json: Product.all if request.format.json?
  end

  def update
    product = Product.find(params[:id])
    if product.update(params.require(:product).permit(:name, :price))
      render json: product
    else
      render json: product.errors, status: :unprocessable_entity
    end
  end
end
